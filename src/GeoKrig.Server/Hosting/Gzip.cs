using System.IO.Compression;
using Grpc.Net.Compression;

namespace GeoKrig.Server.Hosting;

/// <summary>gRPC's gzip, or its deflate, with a bound on what a message may unpack to.</summary>
internal sealed class Gzip(bool isDeflate = false) : ICompressionProvider
{
    public static IReadOnlyList<Gzip> Codecs { get; } = [new(), new(isDeflate: true)];

    public string EncodingName => isDeflate ? "deflate" : "gzip";

    public Stream CreateCompressionStream(Stream stream, CompressionLevel? compressionLevel) => isDeflate
        ? new ZLibStream(stream, CompressionLevel.Fastest, leaveOpen: true)
        : new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true);

    public Stream CreateDecompressionStream(Stream stream) => new MeteredStream(
        isDeflate
            ? new ZLibStream(stream, CompressionMode.Decompress)
            : new GZipStream(stream, CompressionMode.Decompress));
}
