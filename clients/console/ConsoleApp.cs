using System.CommandLine;
using GeoKrig.Cli.Commands;
using GeoKrig.Data.Tables;
using GeoKrig.Geostatistics;
using GeoKrig.Server.Hosting;

namespace GeoKrig.Cli;

/// <summary>The <c>geokrig</c> command: a subcommand for each tool of the catalog, and <c>serve</c>.</summary>
internal static class ConsoleApp
{
    public static int Run(string[] args, ServiceSet services)
    {
        try
        {
            Dispatch(args, services);
            return 0;
        }
        catch (Exception error) when (!Interruption.HasHappened)
        {
            var failure = CommandFailure.From(error);
            Terminal.Tell($"error: {failure.Message}");
            return failure.ExitCode;
        }
        catch (Exception)
        {
            return Interruption.AwaitEnd();
        }
    }

    private static void Dispatch(string[] args, ServiceSet services)
    {
        var url = ServerUrl(args);
        if (url is null && MayRunATool(args))
        {
            Table.WarmUp();
        }

        using var connection = Connection.Open(url, services);
        var serve = new ServeCommand();
        var root = new Command("geokrig", "Turns scattered field measurements into maps with honest error bars.")
        {
            Help.NewOption(),
            new VersionOption(),
            new Option<string>("--server")
            {
                Description = "Run on this server, with the token in GEOKRIG_TOKEN. [default: in this process]",
                HelpName = "URL",
                Recursive = true,
            },
        };
        foreach (var tool in connection.Catalog.Tools)
        {
            root.Add(new ToolCommand(tool));
        }

        root.Add(serve);
        var plain = new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null };
        var line = root.Parse(args is [] or ["help", ..] ? [.. args.Skip(1), "--help"] : args, plain);
        if (line.Action is { ClearsParseErrors: true })
        {
            Terminal.Print(Help.Text(line, connection.Catalog.Version));
            return;
        }

        Usage.Check(line);
        if (line.CommandResult.Command is ToolCommand command)
        {
            command.Run(line, connection);
        }
        else
        {
            serve.RunAsync(line, services).GetAwaiter().GetResult();
        }
    }

    /// <summary>A guess ahead of parsing, so that the table reader can warm up while the catalog is built.</summary>
    private static bool MayRunATool(string[] args) =>
        args is [not ("serve" or "help"), _, ..] && !args.Any(word => word is "--help" or "-h");

    /// <summary>Finds <c>--server</c> ahead of parsing, because the server's catalog defines the commands.</summary>
    private static string? ServerUrl(string[] args)
    {
        for (var i = 0; i < args.Length && args[i] != "--"; i++)
        {
            if (args[i] == "--server")
            {
                return i + 1 < args.Length ? args[i + 1] : throw new InputException("--server", "Give its URL.");
            }

            if (args[i].Split(['=', ':'], 2) is ["--server", var url])
            {
                return url;
            }
        }

        return null;
    }
}
