using Grpc.Core;

namespace GeoKrig.Testing;

/// <summary>Waits for things that happen in another process.</summary>
public static class Waiting
{
    /// <summary>Polls until a condition holds, and throws if half a minute passes first.</summary>
    public static async Task Until(Func<bool> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(30));
        while (!condition())
        {
            await Task.Delay(20, patience.Token);
        }
    }

    /// <summary>Every response of a call; the last holds the summary.</summary>
    public static async Task<List<T>> ToListAsync<T>(this AsyncServerStreamingCall<T> call)
    {
        using (call)
        {
            return await call.ResponseStream.ReadAllAsync().ToListAsync();
        }
    }
}
