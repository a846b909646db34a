#!/usr/bin/env node
require('./start.js').run('cli');
