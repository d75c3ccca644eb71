using GeoKrig.Contracts.V1;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Catalog;
using GeoKrig.Server.Hosting;
using GeoKrig.Server.Limits;
using GeoKrig.Tools.Kriging;
using Grpc.Core;

namespace GeoKrig.Server.Tests.Calls;

public sealed class AbandonedCallTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_stream_that_closes_before_the_token_fires_is_no_fault(bool closesAtSummary)
    {
        List<Exception> faults = [];
        var runner = new ToolRunner(new(Schema.EmbeddedIn(typeof(Tool).Assembly)), PathPolicy.Unrestricted, faults.Add);
        var context = new InProcessContext("/geokrig.v1.KrigingService/Krige", default);

        var error = await Assert.ThrowsAsync<RpcException>(
            () => runner.RunAsync(Krige.Request(), new ClosedStream(closesAtSummary), context, KrigeTool.Run));

        Assert.Equal(StatusCode.Cancelled, error.StatusCode);
        Assert.Empty(faults);
    }

    /// <summary>Fails as Kestrel's does once the client has reset the stream.</summary>
    private sealed class ClosedStream(bool closesAtSummary) : IServerStreamWriter<KrigeResponse>
    {
        public WriteOptions? WriteOptions { get; set; }

        public Task WriteAsync(KrigeResponse message) => closesAtSummary && message.Summary is null
            ? Task.CompletedTask
            : throw new InvalidOperationException("Writing is not allowed after writer was completed.");
    }
}
