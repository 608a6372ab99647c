// Usage: node chdb-server.js <chdb's folder> <data folder> <port>
// chdb is a current ClickHouse as a library. This gives it as much of the HTTP interface as the client uses.
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { text } from "node:stream/consumers";

const [home, path, port] = process.argv.slice(2);
const { createChdbConnection } = createRequire(`${home}/`)("./dist/connection/index.js");
const connection = createChdbConnection({ path });

async function answer(url, body) {
  const { query, query_id, database, ...settings } = Object.fromEntries(
    new URL(url, "http://chdb").searchParams,
  );
  await connection.command({ query: `USE \`${database ?? "default"}\`` });
  const sql = query ? `${query}\n${body}` : body;
  return text((await connection.query({ query: sql, query_id, clickhouse_settings: settings })).stream);
}

// The database and the settings belong to the session, so requests take turns.
let last = Promise.resolve();
createServer(async (request, response) => {
  const body = await text(request);
  last = last
    .then(() => answer(request.url, body))
    .then(
      (rows) => response.end(rows),
      (error) => response.writeHead(500).end((error.cause ?? error).message),
    );
}).listen(port, "127.0.0.1");
