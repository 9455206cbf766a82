// Runs one measurement in this process, and prints its result as JSON.
const { file, name, ...options } = JSON.parse(process.argv[2]);
const cases = await import(`./cases/${file}.js`);
console.log(JSON.stringify(await cases[name]({ scale: 1, ...options })));
