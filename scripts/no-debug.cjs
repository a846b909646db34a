// Stands in for simple-git's logger in the bundle. The real one opens the terminal as it loads,
// which costs every hook 3 ms.
module.exports = function debug(namespace) {
  return Object.assign(() => {}, { namespace, extend: debug });
};
module.exports.formatters = {};
