// Vendor SDKs call home by default. Load this before one, in a process that needs no network.
const refuse = () => {
  throw new Error("The network is cut");
};
for (const name of ["node:http", "node:https"])
  Object.assign(process.getBuiltinModule(name), { request: refuse, get: refuse });
process.getBuiltinModule("node:net").Socket.prototype.connect = refuse;
globalThis.fetch = async () => refuse();
