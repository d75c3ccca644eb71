using System.Threading.Channels;

namespace GeoKrig.Server.Hosting;

/// <summary>Hands a running call's responses to its client, one at a time, and then any failure.</summary>
internal sealed class InProcessStream<T> : IAsyncStreamReader<T>, IDisposable
{
    private readonly Channel<T> responses = Channel.CreateBounded<T>(1);
    private readonly CancellationTokenSource stop;
    private readonly Task call;

    public InProcessStream(Func<Func<T, Task>, CancellationToken, Task> run, CancellationToken cancellation)
    {
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var token = stop.Token;
        call = run(response => responses.Writer.WriteAsync(response, token).AsTask(), token);
        call.ContinueWith(_ => responses.Writer.Complete(), TaskScheduler.Default);
    }

    public T Current { get; private set; } = default!;

    public async Task<bool> MoveNext(CancellationToken cancellationToken)
    {
        if (await responses.Reader.WaitToReadAsync(cancellationToken) && responses.Reader.TryRead(out var response))
        {
            Current = response;
            return true;
        }

        await call;
        return false;
    }

    public Status GetStatus() => (call.Exception?.InnerException as RpcException)?.Status ?? Status.DefaultSuccess;

    public void Dispose()
    {
        if (!stop.IsCancellationRequested)
        {
            stop.Cancel();
            stop.Dispose();
        }
    }
}
