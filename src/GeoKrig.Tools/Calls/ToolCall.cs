using System.Diagnostics.CodeAnalysis;
using GeoKrig.Contracts.V1;

namespace GeoKrig.Tools.Calls;

/// <summary>What a tool has of its call while it runs. Any thread may use any member.</summary>
internal abstract class ToolCall(CallLimits limits)
{
    public CallLimits Limits => limits;

    /// <summary>Fires when the client cancels, disconnects or passes its deadline.</summary>
    public CancellationToken Cancellation => limits.Cancellation;

    /// <summary>The call as the numerical libraries see it.</summary>
    public Job Job => new(limits, Progress, Cancellation);

    /// <summary>A folder for scratch files, made on first use and removed however the call ends.</summary>
    public abstract string TempFolder { get; }

    /// <summary>The console command that repeats the request.</summary>
    public abstract string CommandLine { get; }

    public abstract IReadOnlyList<Notice> Warnings { get; }

    /// <summary>Puts a text about flags and files into the words of the dialog that made the request.</summary>
    public abstract Func<string, string> WordingOf(Origin origin);

    /// <summary>Where to read one of the request's files, or the files of a folder that it names.</summary>
    public abstract IReadOnlyList<SourceFile> Inputs(InputFile file);

    public SourceFile Input(InputFile file) => Inputs(file)[0];

    /// <summary>Where one of the request's outputs goes; null for an optional one that it does not ask for.</summary>
    [return: NotNullIfNotNull(nameof(output))]
    public abstract OutputTarget? Output(Output? output);

    /// <summary>Tells the user now, and again in the summary. An exact repeat is passed over.</summary>
    public abstract void Warn(Notice notice);

    public void WarnOfEach(IEnumerable<Notice> notices) => notices.ToList().ForEach(Warn);

    /// <summary>Reports how much of a stage is done, from 0 to 1. It never waits, and throws once cancelled.</summary>
    public abstract void Progress(string stage, double fraction);

    /// <summary>Adds lines to the summary in words, which is sent once the call has succeeded.</summary>
    public abstract void Digest(string text);

    /// <summary>Queues an event, waiting while the client is behind. It must not change afterwards.</summary>
    public abstract void Send(Event item);
}
