using System.CommandLine;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Catalog;
using GeoKrig.Server.Hosting;

namespace GeoKrig.Cli.Commands;

/// <summary><c>geokrig serve</c>: the tools over gRPC and JSON.</summary>
internal sealed class ServeCommand : Command
{
    private readonly Dictionary<Setting, Option> flags = Setting.All.ToDictionary(setting => setting, FlagOf);

    private readonly Option<bool> exitWithStdin = new("--exit-with-stdin")
    {
        Description = "Stop at once when standard input closes, as it does when the parent process dies.",
    };

    public ServeCommand()
        : base("serve", "Serves the tools over gRPC and JSON. Once listening, it prints its addresses as one line of "
            + "JSON. If GEOKRIG_TOKEN is set, every call must carry it as a bearer token. A setting such as "
            + "--max-calls can also come from GEOKRIG_SERVE_MAX_CALLS, or from the --config file.")
    {
        foreach (var option in flags.Values.Append(exitWithStdin))
        {
            Add(option);
        }
    }

    public async Task RunAsync(ParseResult line, ServiceSet services)
    {
        var options = new ServerOptions(new Settings(setting => Given(line, setting)));
        await using var server = new NetworkServer(services, options);
        try
        {
            await server.StartAsync();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            throw new CommandFailure(
                CommandFailure.Other,
                $"The server cannot listen: {error.Message.TrimEnd('.')}. Change --host, --port or --http-port.");
        }

        // SIGTERM lets running calls finish; these two do not wait.
        var stopNow = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var ctrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => stopNow.TrySetResult());
        if (line.GetValue(exitWithStdin))
        {
            _ = Task.Factory.StartNew(DrainStdin, TaskCreationOptions.LongRunning)
                .ContinueWith(_ => stopNow.TrySetResult(), TaskScheduler.Default);
        }

        var (grpc, http, version) = (server.GrpcAddress, server.HttpAddress, CatalogHandler.Version);
        Terminal.Print($$"""{"grpc": "{{grpc}}", "http": "{{http}}", "version": "{{version}}"}""");
        await server.ServeAsync(stopNow.Task);
        TempFolder.AbandonAll();
    }

    private static void DrainStdin()
    {
        using var stdin = Console.OpenStandardInput();
        stdin.CopyTo(Stream.Null);
    }

    private static Option FlagOf(Setting setting)
    {
        Option flag = setting.Hint is null ? new Option<bool>(setting.Flag)
            : setting.IsRepeated ? new Option<string[]>(setting.Flag) { Arity = ArgumentArity.OneOrMore }
            : new Option<string>(setting.Flag);
        (flag.Description, flag.HelpName) = (setting.Help, setting.Hint);
        return flag;
    }

    private string[] Given(ParseResult line, Setting setting) => flags[setting] switch
    {
        var flag when line.GetResult(flag) is not { Implicit: false } => [],
        Option<bool> flag => [line.GetValue(flag).ToString()],
        var flag => [.. line.GetResult(flag)!.Tokens.Select(token => token.Value)],
    };
}
