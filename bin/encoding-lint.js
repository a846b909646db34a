#!/usr/bin/env node
require('./start.js').runCommand();
