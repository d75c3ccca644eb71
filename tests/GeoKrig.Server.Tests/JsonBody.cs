using System.IO.Compression;
using System.Text;

namespace GeoKrig.Server.Tests;

internal static class JsonBody
{
    public static HttpContent Of(byte[] json, bool isCompressed = false)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(json);
        }

        var content = new ByteArrayContent(isCompressed ? packed.ToArray() : json);
        content.Headers.ContentType = new("application/json");
        content.Headers.ContentEncoding.Add(isCompressed ? "gzip" : "identity");
        return content;
    }

    public static HttpContent Of(object message, bool isCompressed = false) =>
        Of(Encoding.UTF8.GetBytes($"{message}"), isCompressed);
}
