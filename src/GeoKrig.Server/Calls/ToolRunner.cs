using System.Threading.Channels;
using GeoKrig.Server.Catalog;
using GeoKrig.Server.Limits;
using GeoKrig.Tools.Calls;
using Google.Protobuf;
using Google.Protobuf.Collections;

namespace GeoKrig.Server.Calls;

/// <summary>Does for every tool what surrounds its work: checks, streaming, delivery, clean-up and errors.</summary>
/// <param name="catalog">The tools.</param>
/// <param name="paths">Where requests may read and write.</param>
/// <param name="reportFault">Told of each exception that is GeoKrig's own fault: clients get no trace.</param>
internal sealed class ToolRunner(ToolCatalog catalog, PathPolicy paths, Action<Exception> reportFault)
{
    private const int QueuedEvents = 16;

    /// <summary>Runs a tool on a thread of its own, and streams its events and then its summary.</summary>
    public async Task RunAsync<TRequest, TResponse, TSummary>(
        TRequest request,
        IServerStreamWriter<TResponse> stream,
        ServerCallContext context,
        Func<TRequest, ToolCall, TSummary> run)
        where TRequest : class, IMessage
        where TResponse : class, IMessage, new()
        where TSummary : class, IMessage
    {
        var tool = catalog.Tools.First(known => known.Method == context.Method);
        var headers = context.RequestHeaders;
        var events = Channel.CreateBounded<Event>(QueuedEvents);

        // A network server admits a call before it reads the request.
        var admitted = context.UserState.TryGetValue(typeof(Admission), out var held) ? held as Admission : null;
        using var own = admitted is null ? new Admission(Capacity.OfOwnMachine()) : null;
        var admission = admitted ?? own!;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, admission.Ending);
        using var files = new CallFiles(paths, admission);
        var work = Task.Factory.StartNew(Work, stop.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        _ = work.ContinueWith(_ => events.Writer.Complete(), TaskScheduler.Default);
        try
        {
            while (await events.Reader.WaitToReadAsync(stop.Token))
            {
                while (events.Reader.TryRead(out var item))
                {
                    await Send(stream, "Event", item);
                }
            }

            var summary = await work;
            stop.Token.ThrowIfCancellationRequested();
            files.Commit();
            files.Dispose();
            await Send(stream, "Summary", summary);
        }
        catch (Exception error)
        {
            var wasStopped = stop.IsCancellationRequested;
            await stop.CancelAsync();

            // The files go only once nothing writes to them.
            await ((Task)work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            // On its way out, a refusal learns which parameter it concerns.
            var cause = admission.Reason is LimitException && work.Exception?.InnerException is LimitException named
                ? named
                : admission.Reason ?? (wasStopped ? new OperationCanceledException() : error);
            var status = CallFailure.ToStatus(cause, tool, files.Reword);
            if (status.StatusCode == StatusCode.Internal)
            {
                reportFault(error);
            }

            throw status;
        }

        TSummary Work()
        {
            var arguments = Argument.ReadAll(tool, request);
            admission.Begin(stop.Token);
            arguments.ForEach(argument => Cost(argument, admission));
            arguments.ForEach(ArgumentRules.Check);
            files.Prepare(arguments, stop.Token);
            var call = new StreamedCall(
                catalog.Tools.Prepend(tool), files, events.Writer, () => RepeatCommand.Of(tool, arguments, headers),
                admission);
            var summary = run(request, call);
            var warnings = (RepeatedField<Warning>)typeof(TSummary).GetProperty("Warnings")!.GetValue(summary)!;
            warnings.AddRange(call.Finish());
            return summary.CalculateSize() <= EventSplitter.MaxBytes
                ? summary
                : throw new LimitException(null, "The summary is over the limit of 2 MB. Ask for less detail.");
        }
    }

    /// <summary>Costs what the request itself tells, before any file is touched.</summary>
    private static void Cost(Argument argument, Admission admission)
    {
        if (argument is { Parameter.Name: "realisations", Values: [int count] })
        {
            admission.CheckRealisations(count);
        }

        foreach (var layer in argument.Values.OfType<Layer>().Where(layer => layer.Columns.Count > 0))
        {
            var rows = layer.Columns[0].Numbers.Count + layer.Columns[0].Texts.Count;
            ParameterErrors.On(
                argument.Parameter.Name,
                () => admission.CheckTable(layer.Columns.ToArray(), "The table", rows, layer.Columns.Count));
        }
    }

    private static async Task Send<TResponse>(IServerStreamWriter<TResponse> stream, string property, IMessage item)
        where TResponse : new()
    {
        var response = new TResponse();
        typeof(TResponse).GetProperty(property)!.SetValue(response, item);
        try
        {
            await stream.WriteAsync(response);
        }
        catch (InvalidOperationException closed)
        {
            // When a client leaves, its stream can close a moment before the call's token fires.
            throw new OperationCanceledException(null, closed);
        }
    }
}
