using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using GeoKrig.Geostatistics;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Catalog;
using GeoKrig.Server.Hosting;

namespace GeoKrig.Cli.Commands;

/// <summary><c>geokrig serve</c>: the tools over gRPC and JSON.</summary>
internal sealed class ServeCommand : Command
{
    private const int UsualPort = 50051;

    private readonly Option<string> host = new("--host")
    {
        Description = "The IP address to listen on. [default: 127.0.0.1]",
        HelpName = "ADDRESS",
    };

    private readonly Option<string> port = PortOption("--port", "gRPC", $"{UsualPort}");
    private readonly Option<string> httpPort = PortOption("--http-port", "JSON", "the one after --port");
    private readonly Option<string[]> allowRead = FolderOption("read");
    private readonly Option<string[]> allowWrite = FolderOption("write");

    private readonly Option<bool> allowAnonymous = new("--allow-unauthenticated")
    {
        Description = "Listen beyond loopback even though GEOKRIG_TOKEN is not set.",
    };

    private readonly Option<bool> exitWithStdin = new("--exit-with-stdin")
    {
        Description = "Stop at once when standard input closes, as it does when the parent process dies.",
    };

    public ServeCommand()
        : base("serve", "Serves the tools over gRPC and JSON. Once listening, it prints its addresses as one line of "
            + "JSON. If GEOKRIG_TOKEN is set, every call must carry it as a bearer token.")
    {
        foreach (var option in (Option[])[host, port, httpPort, allowRead, allowWrite, allowAnonymous, exitWithStdin])
        {
            Add(option);
        }
    }

    public async Task RunAsync(ParseResult line, ServiceSet services)
    {
        var options = ReadOptions(line);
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
        await Task.WhenAny(server.WaitForShutdownAsync(), stopNow.Task);
        TempFolder.AbandonAll();
    }

    private static void DrainStdin()
    {
        using var stdin = Console.OpenStandardInput();
        stdin.CopyTo(Stream.Null);
    }

    private static Option<string> PortOption(string flag, string protocol, string usual) => new(flag)
    {
        Description = $"The port for {protocol}; 0 takes a free one. [default: {usual}]",
        HelpName = "N",
    };

    private static Option<string[]> FolderOption(string verb) => new($"--allow-{verb}")
    {
        Description = $"A folder under which requests may {verb} by path. Repeat it for more. [default: none]",
        HelpName = "FOLDER",
        Arity = ArgumentArity.OneOrMore,
    };

    private static int? Port(ParseResult line, Option<string> option) => line.GetValue(option) switch
    {
        null => null,
        var text when ushort.TryParse(text, out var number) => number,
        var text => throw new InputException(option.Name, $"'{text}' is not a port. Give 0 to 65535."),
    };

    private static string[] Folders(ParseResult line, Option<string[]> option)
    {
        var folders = line.GetValue(option) ?? [];
        return Array.Find(folders, folder => !Directory.Exists(folder)) is { } missing
            ? throw new InputException(option.Name, $"There is no folder '{missing}'.")
            : folders;
    }

    private ServerOptions ReadOptions(ParseResult line)
    {
        var name = line.GetValue(host);
        var address = IPAddress.Loopback;
        if (name is not (null or "localhost") && !IPAddress.TryParse(name, out address))
        {
            throw new InputException(host.Name, $"'{name}' is not an IP address, such as 127.0.0.1 or 0.0.0.0.");
        }

        var token = BearerToken.FromEnvironment;
        if (!IPAddress.IsLoopback(address) && token is null && !line.GetValue(allowAnonymous))
        {
            throw new InputException(
                host.Name, $"Other machines can reach {address}. Set GEOKRIG_TOKEN, or pass {allowAnonymous.Name}.");
        }

        var grpcPort = Port(line, port) ?? UsualPort;
        return new ServerOptions
        {
            Address = address,
            Port = grpcPort,
            HttpPort = Port(line, httpPort) ?? (grpcPort is 0 or ushort.MaxValue ? 0 : grpcPort + 1),
            Paths = new PathPolicy(Folders(line, allowRead), Folders(line, allowWrite)),
            Token = token,
        };
    }
}
