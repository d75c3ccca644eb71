using System.Text.Json;
using GeoKrig.Geostatistics;
using GeoKrig.Server.Hosting;
using GeoKrig.Testing;

namespace GeoKrig.Server.Tests.Hosting;

public sealed class SettingsTests : IDisposable
{
    private readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public async Task A_flag_outranks_the_environment_which_outranks_the_file()
    {
        var config = files.Write("c.json", """{"max-points": 5, "max-cells": 20, "max-memory-mb": 200}""");
        using var server = RunningServer.Start(
            Executable.GeoKrig.With("GEOKRIG_SERVE_CONFIG", config).With("GEOKRIG_SERVE_MAX_POINTS", "6")
                .With("GEOKRIG_SERVE_MAX_CELLS", "30"),
            "--max-points", "1e4");

        Assert.Contains("limit of 10,000 rows", await Refusal("{}", 10_001));
        Assert.Contains("limit of 30 cells", await Refusal("""{"target": {"cell": 1}}""", 9));
        Assert.Contains("limit of 200 MB", await Refusal("""{"search": {"neighbours": 0}}""", 9000));

        async Task<string> Refusal(string json, int points) =>
            (await server.Failure(Krige.Request(json, points))).Status.Detail;
    }

    [Theory]
    [InlineData("""{"prot": 1}""", "prot", "no such setting")]
    [InlineData("""{"port": [1]}""", "port", "one value")]
    [InlineData("""{"max-calls": 0}""", "max-calls", "Give 1 to")]
    [InlineData("""{"log-level": "loud"}""", "log-level", "not one of")]
    [InlineData("""{"otlp-endpoint": "collector"}""", "otlp-endpoint", "not a URL")]
    [InlineData("""{"token-file": "absent"}""", "token-file", "cannot be used")]
    [InlineData("""{"allow-write": ["absent"]}""", "allow-write", "no folder")]
    [InlineData("{", "--config", "cannot be used")]
    public void A_mistake_in_the_file_is_named(string json, string source, string words)
    {
        var error = Assert.Throws<InputException>(() => Read(json));

        Assert.EndsWith(source, error.Parameter);
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void A_misspelt_variable_is_named()
    {
        var outcome = Executable.GeoKrig.With("GEOKRIG_SERVE_MAX_CALL", "3")
            .Run("serve", "--port", "0", "--exit-with-stdin");

        Assert.Equal(2, outcome.ExitCode);
        Assert.StartsWith("error: GEOKRIG_SERVE_MAX_CALL: There is no such setting", outcome.Stderr);
    }

    [Fact]
    public void A_comment_after_a_token_is_refused()
    {
        var tokens = JsonSerializer.Serialize(files.Write("tokens", "sesame # the office"));

        Assert.Contains("space", Assert.Throws<InputException>(() => Read($"{{\"token-file\": {tokens}}}")).Message);
    }

    [Fact]
    public void The_manual_names_every_setting()
    {
        var manual = File.ReadAllText(Path.Join(Repository.Root, "docs", "server.md"));

        Assert.All(Setting.All, setting => Assert.Contains($"`{setting.Flag}", manual));
    }

    private ServerOptions Read(string json) =>
        new(new Settings(setting => setting == Setting.Config ? [files.Write("c.json", json)] : []));
}
