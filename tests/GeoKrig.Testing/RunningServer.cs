using System.Text.Json;
using Grpc.Net.Client;

namespace GeoKrig.Testing;

/// <summary><c>geokrig serve</c> on free loopback ports. It serves as an xUnit class fixture.</summary>
public class RunningServer : IDisposable
{
    public RunningServer()
        : this(Executable.GeoKrig)
    {
    }

    protected RunningServer(Executable executable, params string[] flags)
    {
        string[] folders = ["--allow-read", Files.Folder, "--allow-write", Files.Folder];
        Process = executable.With("TMPDIR", Temp.Folder).With("DOTNET_EnableDiagnostics", "0")
            .Start(["serve", "--port", "0", "--exit-with-stdin", .. folders, .. flags]);
        var addresses = JsonElement.Parse(Process.ReadLine());
        Address = addresses.GetProperty("grpc").GetString()!;
        Channel = GrpcChannel.ForAddress(Address, new() { HttpHandler = new SocketsHttpHandler { UseProxy = false } });
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 })
        {
            BaseAddress = new Uri(addresses.GetProperty("http").GetString()!),
        };
    }

    /// <summary>The one folder in which the server may read and write.</summary>
    public Scratch Files { get; } = new();

    /// <summary>The server's temporary folder, which is empty between calls.</summary>
    public Scratch Temp { get; } = new();

    public RunningProcess Process { get; }

    /// <summary>The URL for <c>--server</c>.</summary>
    public string Address { get; }

    public GrpcChannel Channel { get; }

    /// <summary>A client for the JSON routes.</summary>
    public HttpClient Http { get; }

    /// <summary>A server of its own for one test, with further flags.</summary>
    public static RunningServer Start(Executable executable, params string[] flags) => new(executable, flags);

    public void Dispose()
    {
        foreach (var part in (IDisposable[])[Http, Channel, Process, Files, Temp])
        {
            part.Dispose();
        }

        GC.SuppressFinalize(this);
    }
}
