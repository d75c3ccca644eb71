"""Mutual TLS in front of a server on loopback, as a mesh's sidecar would give."""

import ssl
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import grpc
from programs import run


def certificates(folder):
    cert, key = folder / "cert.pem", folder / "key.pem"
    run("openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=localhost",
        "-addext", "subjectAltName=IP:127.0.0.1", "-out", cert, "-keyout", key)
    return cert, key


def tls_proxy(transport, address, cert, key):
    return (_grpc_proxy if transport == "grpc" else _json_proxy)(address.replace("http://", ""), cert, key)


@contextmanager
def _grpc_proxy(target, cert, key):
    class Forward(grpc.GenericRpcHandler):
        def service(self, call):
            headers = [header for header in call.invocation_metadata if header.key == "authorization"]
            return grpc.unary_stream_rpc_method_handler(
                lambda request, _: channel.unary_stream(call.method)(request, metadata=headers))

    with grpc.insecure_channel(target) as channel:
        server = grpc.server(ThreadPoolExecutor(2), [Forward()])
        credentials = grpc.ssl_server_credentials([(key.read_bytes(), cert.read_bytes())], cert.read_bytes(), True)
        port = server.add_secure_port("127.0.0.1:0", credentials)
        server.start()
        try:
            yield f"https://127.0.0.1:{port}"
        finally:
            server.stop(0)


@contextmanager
def _json_proxy(target, cert, key):
    class Forward(BaseHTTPRequestHandler):
        def do_GET(self):
            behind = HTTPConnection(target)
            body = self.rfile.read(int(self.headers.get("content-length", 0)))
            behind.request(self.command, self.path, body, dict(self.headers))
            response = behind.getresponse()
            self.send_response(response.status)
            self.end_headers()
            self.wfile.write(response.read())

        do_POST = do_GET

    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH, cafile=cert)
    context.load_cert_chain(cert, key)
    context.verify_mode = ssl.CERT_REQUIRED
    with ThreadingHTTPServer(("127.0.0.1", 0), Forward) as server:
        server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"https://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
