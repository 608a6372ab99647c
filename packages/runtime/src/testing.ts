export { createTestClient, type TestClient, type TestClientOptions } from "./testing/create-test-client.js";
