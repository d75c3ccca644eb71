using GeoKrig.Server.Limits;

namespace GeoKrig.Server.Hosting;

/// <summary>Costs a request as it is read, and fails with a status once it is too large.</summary>
internal sealed class MeteredStream(Stream source, Admission? admission, bool isBuffered = true) : Stream
{
    private long length;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => length;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            return Count(source.Read(buffer, offset, count));
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        try
        {
            return Count(await source.ReadAsync(buffer, cancellationToken));
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        source.Dispose();
        base.Dispose(disposing);
    }

    private static RpcException Damaged() =>
        new(new Status(StatusCode.InvalidArgument, "The request cannot be decompressed."));

    private int Count(int read)
    {
        try
        {
            RequestSize.CostBytes(admission, length += read, isBuffered);
            return read;
        }
        catch (LimitException limit)
        {
            throw new RpcException(new Status(StatusCode.ResourceExhausted, limit.Message));
        }
    }
}
