using System.Buffers;
using System.Buffers.Binary;
using System.IO.Pipelines;
using GeoKrig.Server.Limits;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Http;

namespace GeoKrig.Server.Hosting;

/// <summary>Costs a request before it is parsed: its bytes, and then the objects that they would become.</summary>
internal static class RequestSize
{
    /// <summary>The largest request to anything but a tool, such as the catalog or a health check.</summary>
    public const int SmallBytes = 64 * 1024;

    // What a message, or any other value, takes once parsed. Two bytes can stand for either.
    private const int MemoryPerMessage = 200, MemoryPerValue = 40;

    // A gRPC message starts with a flag for compression, and its length.
    private const int PrefixBytes = 5;

    // The bytes, the parsed message and its growing lists; and a doubling buffer where the length was not known.
    private const int MemoryPerByte = 3, MemoryPerBufferedByte = 6;

    // Deeper than any sound request.
    private const int MostDepth = 16;

    private const string Advice = "Send less, or name a file on the server by its path";

    /// <summary>Declares that a request has at least so many bytes. Only a tool's call has an admission.</summary>
    public static void CostBytes(Admission? admission, long bytes, bool isBuffered)
    {
        if (admission is not null)
        {
            var memory = bytes * (isBuffered ? MemoryPerBufferedByte : MemoryPerByte);
            admission.Check(Quota.Message, bytes / Quota.Megabyte, "The request holds at least", null, Advice);
            admission.Claim(Quota.Message, memory, "The request", null, Advice);
        }
        else if (bytes > SmallBytes)
        {
            throw new LimitException(null, $"The request is over the limit of {SmallBytes:N0} bytes.");
        }
    }

    /// <summary>Costs the parts of a JSON request by its punctuation, which holds whether or not it is sound.</summary>
    public static void CostJson(Admission? admission, ReadOnlySpan<byte> text) => CostParts(
        admission,
        ((long)text.Count((byte)'{') * MemoryPerMessage) + ((long)text.Count((byte)'"') * MemoryPerValue / 2)
        + ((long)text.Count((byte)',') * 2 * sizeof(double)));

    /// <summary>Waits for a gRPC request and costs it, leaving it to be read.</summary>
    public static async Task CostGrpc(Admission admission, HttpContext http, MessageDescriptor type)
    {
        var body = http.Request.BodyReader;
        var received = (await body.ReadAtLeastAsync(PrefixBytes, http.RequestAborted)).Buffer;
        var prefix = received.Length < PrefixBytes ? new byte[PrefixBytes] : received.Slice(0, PrefixBytes).ToArray();
        body.AdvanceTo(received.Start);
        var (isPacked, length) = (prefix[0] != 0, BinaryPrimitives.ReadUInt32BigEndian(prefix.AsSpan(1)));
        CostBytes(admission, length, isBuffered: false);
        if (length <= SmallBytes && !isPacked)
        {
            return;
        }

        received = (await body.ReadAtLeastAsync(PrefixBytes + (int)length, http.RequestAborted)).Buffer;
        try
        {
            // gRPC has the last word on a message that is cut short, or whose compression is unknown.
            var codec = Gzip.Codecs(unpacked => new MeteredStream(unpacked, admission))
                .FirstOrDefault(known => known.EncodingName == http.Request.Headers.GrpcEncoding);
            if (received.Length >= PrefixBytes + length && (codec is not null || !isPacked))
            {
                var bytes = PipeReader.Create(received.Slice(PrefixBytes, length)).AsStream();
                using var message = new CodedInputStream(
                    isPacked ? codec!.CreateDecompressionStream(bytes) : new MeteredStream(bytes, admission, false));
                CostParts(admission, WithParts(admission, 0, message, type, long.MaxValue, 0));
            }
        }
        finally
        {
            body.AdvanceTo(received.Start);
        }
    }

    private static void CostParts(Admission? admission, long memory) =>
        admission?.Claim(typeof(RequestSize), memory, "The request's number of parts", null, Advice);

    /// <summary>Adds the parts of a message to a running total, which is costed as it grows.</summary>
    private static long WithParts(
        Admission admission, long memory, CodedInputStream input, MessageDescriptor type, long end, int depth)
    {
        for (var costed = memory; input.Position < end && input.ReadTag() is > 0 and var tag;)
        {
            if (memory > costed + Quota.Megabyte)
            {
                CostParts(admission, costed = memory);
            }

            var field = type.FindFieldByNumber(WireFormat.GetTagFieldNumber(tag));
            var (wire, start) = (WireFormat.GetTagWireType(tag), input.Position);
            if (wire == WireFormat.WireType.StartGroup || depth > MostDepth)
            {
                throw Refusal.Damaged();
            }

            if (field?.FieldType == FieldType.Message && wire == WireFormat.WireType.LengthDelimited)
            {
                var length = input.ReadLength();
                memory = WithParts(
                    admission, memory + MemoryPerMessage, input, field.MessageType, input.Position + length, depth + 1);
                continue;
            }

            // An unknown field is kept in lists of its own, and a packed whole number can be one byte.
            input.SkipLastField();
            memory += field is null ? MemoryPerMessage
                : field is { IsRepeated: true, FieldType: not (FieldType.Double or FieldType.String) }
                    ? (input.Position - start) * 3 * sizeof(int)
                : MemoryPerValue;
        }

        return memory;
    }
}
