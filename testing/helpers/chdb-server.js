// Usage: node chdb-server.js <chdb's folder> <configuration> <data folder> <port>
// chdb is a current ClickHouse as a library. This gives it as much of the HTTP interface as the client uses.
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { text } from "node:stream/consumers";

const [home, config, path, port] = process.argv.slice(2);
const { Session } = createRequire(import.meta.url)(home);
const session = new Session(path, { connectionArgs: [`--config-file=${config}`] });
const NOT_SETTINGS = ["query", "query_id", "database", "default_format", "wait_end_of_query"];

async function answer(url, body) {
  const parameters = new URL(url, "http://chdb").searchParams;
  const names = [...parameters.keys()].filter((name) => !NOT_SETTINGS.includes(name));
  const set = (valueOf) =>
    names.length > 0 && session.queryAsync(`SET ${names.map((name) => `${name} = ${valueOf(name)}`)}`);
  await session.queryAsync(`USE \`${parameters.get("database") ?? "default"}\``);
  await set((name) => `'${parameters.get(name)}'`);
  const format = parameters.get("default_format") ?? "TSV";
  const result = await session
    .queryAsync(`${parameters.get("query") ?? ""}\n${body}`, { format })
    .finally(() => set(() => "DEFAULT"));
  return result.bytes();
}

// The database and the settings belong to the session, so requests take turns.
let last = Promise.resolve();
createServer(async (request, response) => {
  const body = await text(request);
  last = last
    .then(() => answer(request.url, body))
    .then(
      (rows) => response.end(rows),
      (error) => response.writeHead(500).end(error.message),
    );
}).listen(port, "127.0.0.1");
