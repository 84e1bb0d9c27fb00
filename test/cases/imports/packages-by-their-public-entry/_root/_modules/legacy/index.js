module.exports = Object.fromEntries([["Pool", class Pool {}]]);
