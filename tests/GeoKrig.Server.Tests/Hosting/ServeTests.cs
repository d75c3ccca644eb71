using System.Net;
using GeoKrig.Contracts.V1;
using GeoKrig.Testing;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Reflection.V1;

namespace GeoKrig.Server.Tests.Hosting;

public sealed class ServeTests
{
    [Fact]
    public async Task The_token_guards_both_ports_but_not_health()
    {
        using var server = RunningServer.Start(Executable.GeoKrig.With("GEOKRIG_TOKEN", "sesame"));
        var catalog = new CatalogService.CatalogServiceClient(server.Channel);

        foreach (var token in new[] { "", "sesam", "sesame" })
        {
            server.Http.DefaultRequestHeaders.Authorization = token.Length > 0 ? new("Bearer", token) : null;
            Metadata headers = token.Length > 0 ? new() { { "authorization", $"Bearer {token}" } } : [];
            using var response = await server.Http.GetAsync("/v1/tools");
            var error = await Record.ExceptionAsync(async () => await catalog.ListToolsAsync(new(), headers));

            Assert.Equal(token == "sesame" ? HttpStatusCode.OK : HttpStatusCode.Unauthorized, response.StatusCode);
            Assert.Equal(token == "sesame" ? null : StatusCode.Unauthenticated, ((RpcException?)error)?.StatusCode);
            Assert.Equal(token == "sesam", error?.Message.Contains("not accepted") == true);
            Assert.Equal("Healthy", await server.Http.GetStringAsync("/healthz"));
        }

        var health = await new Health.HealthClient(server.Channel).CheckAsync(new());
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);
    }

    [Fact]
    public async Task It_listens_on_loopback_with_reflection_and_ends_with_its_stdin()
    {
        using var server = new ProbeServer();
        using (var call = new ServerReflection.ServerReflectionClient(server.Channel).ServerReflectionInfo())
        {
            await call.RequestStream.WriteAsync(new() { ListServices = "" });
            await call.ResponseStream.MoveNext();
            var services = call.ResponseStream.Current.ListServicesResponse.Service;
            Assert.Contains("geokrig.probe.ProbeService", services.Select(service => service.Name));
        }

        using var stuck = server.Start(Echo.Request("""{"ending": "ENDING_HANG"}"""));
        await Waiting.Until(() => server.Temp.Entries is not []);
        server.Process.CloseStdin();

        Assert.StartsWith("http://127.0.0.1:", server.Address);
        Assert.Equal(new Outcome(0, "", ""), server.Process.Finish());
        Assert.Empty(server.Temp.Entries);
    }

    [Theory]
    [InlineData("--host", "0.0.0.0", "--allow-unauthenticated")]
    [InlineData("--port", "70000", "not a port")]
    [InlineData("--allow-read", "absent", "no folder 'absent'")]
    public void A_bad_setting_is_refused(string flag, string value, string words)
    {
        var outcome = Executable.GeoKrig.Run("serve", flag, value, "--exit-with-stdin");

        Assert.Equal(2, outcome.ExitCode);
        Assert.StartsWith($"error: {flag}: ", outcome.Stderr);
        Assert.Contains(words, outcome.Stderr);
    }

    [Fact]
    public void A_port_in_use_gets_one_message()
    {
        using var first = new RunningServer();

        var second = Executable.GeoKrig.Run("serve", "--port", $"{new Uri(first.Address).Port}", "--http-port", "0");

        Assert.Equal(1, second.ExitCode);
        Assert.Contains("already in use", Assert.Single(second.Stderr.TrimEnd().Split('\n')));
    }
}
