using System.Threading.Channels;
using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Server.Catalog;
using Google.Protobuf;
using Google.Protobuf.Collections;
using Grpc.Core;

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
        using var own = Allowance.Current is null ? new Admission(Capacity.OfOwnMachine()) : null;
        var admission = Admission.OfThisCall;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, admission.Ending);
        using var files = new CallFiles(paths);
        var work = Task.Factory.StartNew(Work, stop.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        _ = work.ContinueWith(_ => events.Writer.Complete(), TaskScheduler.Default);
        try
        {
            while (await events.Reader.WaitToReadAsync(stop.Token))
            {
                while (events.Reader.TryRead(out var item))
                {
                    await stream.WriteAsync(Wrap<TResponse>("Event", item));
                }
            }

            var summary = await work;
            stop.Token.ThrowIfCancellationRequested();
            files.Commit();
            files.Dispose();
            await stream.WriteAsync(Wrap<TResponse>("Summary", summary));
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
            admission.Begin(arguments, stop.Token);
            arguments.ForEach(ArgumentRules.Check);
            files.Prepare(arguments, stop.Token);
            var call = new ToolCall(
                files, events.Writer, () => RepeatCommand.Of(tool, arguments, headers), admission, stop.Token);
            var summary = run(request, call);
            var warnings = (RepeatedField<Warning>)typeof(TSummary).GetProperty("Warnings")!.GetValue(summary)!;
            warnings.AddRange(call.Finish());
            return summary.CalculateSize() <= EventSplitter.MaxBytes
                ? summary
                : throw new LimitException(null, "The summary is over the limit of 2 MB. Ask for less detail.");
        }
    }

    private static TResponse Wrap<TResponse>(string property, IMessage item)
        where TResponse : new()
    {
        var response = new TResponse();
        typeof(TResponse).GetProperty(property)!.SetValue(response, item);
        return response;
    }
}
