using GeoKrig.Contracts.V1;
using GeoKrig.Data;
using GeoKrig.Geostatistics;
using GeoKrig.Server.Calls;
using GeoKrig.Tools.Calls;
using Grpc.Core;

namespace GeoKrig.Probe;

internal sealed class ProbeHandler(ToolRunner runner) : ProbeService.ProbeServiceBase
{
    public override Task Echo(
        EchoRequest request, IServerStreamWriter<EchoResponse> stream, ServerCallContext context) =>
        runner.RunAsync(request, stream, context, Run);

    private static EchoSummary Run(EchoRequest request, ToolCall call)
    {
        var input = request.Points.File is { } file ? call.Input(file) : null;
        call.Progress("Copying", 0);
        call.Warn(new Notice("echoed", $"Saw {request.Value}", 3));
        foreach (var output in new[] { call.Output(request.Out), call.Output(request.Report) })
        {
            if (output is { IsTyped: true })
            {
                call.Send(new Event { Rows = new TableRows { Output = "out", Columns = { request.Points.Columns } } });
            }
            else if (output is not null)
            {
                File.WriteAllBytes(output.Path, input is null ? [] : File.ReadAllBytes(input.Path));
            }
        }

        call.Digest($"Value: {request.Value}");
        End(request, call, input);
        var beside = input is null ? [] : Directory.GetFiles(Path.GetDirectoryName(input.Path)!);
        return new EchoSummary
        {
            CommandLine = call.CommandLine,
            Request = request.CalculateSize() < 10_000 ? request : null,
            BesideInput = { beside.Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal) },
            Format = call.Output(request.Out).Format,
            LargeCount = 1L << 60,
            NotANumber = double.NaN,
        };
    }

    private static void End(EchoRequest request, ToolCall call, SourceFile? input)
    {
        using var marker = File.Create(Path.Join(call.TempFolder, "running"), bufferSize: 0);
        switch (request.Ending)
        {
            case Ending.BadInput:
                Parallel.For(0, 4, _ => throw new InputException("radius", $"{request.Value}: none in {input?.Path}."));
                break;
            case Ending.Limit:
                throw new LimitException("cell", "Too many cells.");
            case Ending.FullDisk:
                File.WriteAllText("/dev/full", request.Value);
                break;
            case Ending.Bug:
                throw new InvalidOperationException("A slip.");
            case Ending.Wait:
                Task.Delay(Timeout.Infinite, call.Cancellation).GetAwaiter().GetResult();
                break;
            case Ending.Hang:
                Thread.Sleep(Timeout.Infinite);
                break;
            case Ending.NoReport:
                File.Delete(call.Output(request.Report).Path!);
                break;
            case Ending.Flood:
                Flood(call);
                break;
            case Ending.Endless:
                while (true)
                {
                    call.Send(Tile(100, 100));
                    marker.WriteByte(0);
                }
        }
    }

    private static void Flood(ToolCall call)
    {
        call.Send(Tile(1001, 601));
        var numbers = new Column { Name = "n", Numbers = { Enumerable.Range(0, 600_001).Select(i => (double)i) } };
        call.Send(new Event { Rows = new TableRows { Output = "large", Columns = { numbers } } });
        Parallel.For(0, 10_000, i =>
        {
            call.Progress("Flooding", i / 10_000.0);
            call.Warn(new Notice("flooded", $"Row {i}"));
        });
    }

    private static Event Tile(int columns, int rows)
    {
        var values = Enumerable.Range(0, columns * rows).Select(i => (double)i);
        return new Event { Tile = new RasterTile { Columns = columns, Rows = rows, Values = { values } } };
    }
}
