"""A real server on loopback, and calls to it that cost the client as little as possible."""
import base64
import json
import os
import subprocess
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import grpc
from google.protobuf import descriptor_pb2, descriptor_pool, json_format, message_factory

from harness import ROOT


class Server:
    def __init__(self, folder):
        self.temp = folder / "server-temp"
        self.temp.mkdir(exist_ok=True)
        command = [ROOT / "scripts/geokrig", "serve", "--port", "0", "--exit-with-stdin", "--log-level", "error"]
        env = {**os.environ, "TMPDIR": str(self.temp), "GEOKRIG_TOKEN": "", "DOTNET_EnableDiagnostics": "0"}
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=env)
        addresses = json.loads(self.process.stdout.readline())
        self.address = addresses["grpc"].removeprefix("http://")
        with build_opener(ProxyHandler({})).open(addresses["http"] + "/v1/tools?includeDescriptors=true") as answer:
            catalog = json.load(answer)
        self.routes = {tool["name"]: tool["method"] for tool in catalog["tools"]}
        self.pool = descriptor_pool.DescriptorPool()
        for file in descriptor_pb2.FileDescriptorSet.FromString(base64.b64decode(catalog["descriptors"])).file:
            own = descriptor_pb2.DESCRIPTOR
            self.pool.AddSerializedFile(own.serialized_pb if file.name == own.name else file.SerializeToString())
        self.factory = message_factory.MessageFactory(self.pool)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.communicate()

    def connect(self):
        """A connection of its own."""
        return grpc.insecure_channel(
            self.address, [("grpc.enable_http_proxy", 0), ("grpc.use_local_subchannel_pool", 1)])

    def prepare(self, tool, **fields):
        route = self.routes[tool]
        method = self.pool.FindMethodByName(route[1:].replace("/", "."))
        request = json_format.ParseDict(fields, self.factory.GetPrototype(method.input_type)())
        return Call(route, request.SerializeToString(), self.factory.GetPrototype(method.output_type))

    @property
    def megabytes(self):
        return int(self._read("statm").split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6

    @property
    def handles(self):
        return len(os.listdir(f"/proc/{self.process.pid}/fd"))

    @property
    def cpu_seconds(self):
        user, system = self._read("stat").rpartition(")")[2].split()[11:13]
        return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")

    def _read(self, name):
        return Path(f"/proc/{self.process.pid}/{name}").read_text()


class Call:
    def __init__(self, route, request, response_type):
        self.route, self.request, self.response_type = route, request, response_type

    def start(self, channel, timeout=300):
        """The responses, still encoded."""
        return channel.unary_stream(self.route)(self.request, timeout=timeout)

    def start_kriging(self, channel):
        """The same, once the set-up is done."""
        responses = self.start(channel)
        next(response for response in responses if b"Kriging" in response)
        return responses

    def answer(self, responses):
        """The decoded responses, less the progress reports, which depend on timing."""
        decoded = map(self.response_type.FromString, responses)
        return [response for response in decoded if not response.event.HasField("progress")]
