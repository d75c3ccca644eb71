using System.IO.Compression;
using Grpc.Net.Compression;

namespace GeoKrig.Server.Hosting;

/// <summary>gRPC's gzip, or its deflate, with a bound put on the stream that a message unpacks to.</summary>
internal sealed class Gzip(Func<Stream, Stream> bound, bool isDeflate = false) : ICompressionProvider
{
    public static Gzip[] Codecs(Func<Stream, Stream> bound) => [new(bound), new(bound, isDeflate: true)];

    public string EncodingName => isDeflate ? "deflate" : "gzip";

    public Stream CreateCompressionStream(Stream stream, CompressionLevel? compressionLevel) => isDeflate
        ? new ZLibStream(stream, CompressionLevel.Fastest, leaveOpen: true)
        : new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true);

    public Stream CreateDecompressionStream(Stream stream) => bound(
        isDeflate
            ? new ZLibStream(stream, CompressionMode.Decompress)
            : new GZipStream(stream, CompressionMode.Decompress));
}
