// Kriges inline points over gRPC, from the .proto files alone: node krige.js [HOST:PORT]
const path = require("node:path");
const grpc = require("@grpc/grpc-js");
const loader = require("@grpc/proto-loader");

const contract = loader.loadSync("geokrig/v1/kriging_service.proto", {
  includeDirs: [path.join(__dirname, "../../protos")],
});
const { KrigingService } = grpc.loadPackageDefinition(contract).geokrig.v1;
const client = new KrigingService(process.argv[2] ?? "127.0.0.1:50051", grpc.credentials.createInsecure());
const headers = new grpc.Metadata();
if (process.env.GEOKRIG_TOKEN) headers.set("authorization", `Bearer ${process.env.GEOKRIG_TOKEN}`);

const layer = (table) => ({ columns: Object.entries(table).map(([name, numbers]) => ({ name, numbers })) });
const request = {
  points: layer({ x: [0, 1000, 0, 1000, 400], y: [0, 0, 1000, 1000, 600], depth: [10, 12, 14, 19, 15] }),
  value: "depth",
  modelling: { model: "9 Exp(800)" },
  target: { at: layer({ x: [500, 900], y: [500, 200] }) },
};

client.krige(request, headers)
  .on("data", ({ event, summary }) => {
    if (event?.warning) console.error(event.warning.message);
    for (const { name, numbers } of event?.rows?.columns ?? []) console.log(name, ...numbers);
    if (summary) console.log("method", summary.model.method);
  })
  .on("error", (error) => {
    console.error(error.details);
    process.exitCode = 1;
  });
