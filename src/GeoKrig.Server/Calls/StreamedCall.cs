using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Threading.Channels;
using GeoKrig.Data;
using GeoKrig.Geostatistics;
using GeoKrig.Server.Limits;
using GeoKrig.Tools.Calls;

namespace GeoKrig.Server.Calls;

/// <summary>A call whose events queue for its client, and whose files wait until it has succeeded.</summary>
internal sealed class StreamedCall(
    IEnumerable<Tool> tools, CallFiles files, ChannelWriter<Event> events, Func<string> commandLine,
    Admission admission) : ToolCall(admission)
{
    // Keeps the summary, which repeats every warning, small.
    private const int MaxWarningsOfAKind = 50;
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private readonly List<Notice> warnings = [];
    private readonly Dictionary<string, int> unlisted = [];
    private readonly List<string> digest = [];
    private Progress progress = new();
    private long progressSentAt;

    public override string TempFolder => files.TempFolder;

    public override string CommandLine => commandLine();

    public override IReadOnlyList<Notice> Warnings
    {
        get
        {
            lock (gate)
            {
                return [.. warnings, .. UnlistedWarnings()];
            }
        }
    }

    public override Func<string, string> WordingOf(Origin origin) => DialogWording.Of(tools, origin);

    public override IReadOnlyList<SourceFile> Inputs(InputFile file) => files.AllOf(file);

    [return: NotNullIfNotNull(nameof(output))]
    public override OutputTarget? Output(Output? output) => output is null ? null : files[output];

    public override void Warn(Notice notice)
    {
        notice = notice with { Message = CallFailure.Shorten(files.Reword(notice.Message)) };
        lock (gate)
        {
            if (warnings.Contains(notice))
            {
                return;
            }

            if (warnings.Count(earlier => earlier.Code == notice.Code) == MaxWarningsOfAKind)
            {
                unlisted[notice.Code] = unlisted.GetValueOrDefault(notice.Code) + 1;
                return;
            }

            warnings.Add(notice);
        }

        Send(new Event { Warning = ToWarning(notice) });
    }

    public override void Progress(string stage, double fraction)
    {
        Cancellation.ThrowIfCancellationRequested();
        fraction = fraction > 0 ? Math.Min(fraction, 1) : 0;
        lock (gate)
        {
            var isDue = fraction == 1 || Stopwatch.GetElapsedTime(progressSentAt) >= ProgressInterval;
            if (stage != progress.Stage || (fraction > progress.Fraction && isDue))
            {
                progress = new Progress { Stage = stage, Fraction = fraction };
                progressSentAt = Stopwatch.GetTimestamp();
                events.TryWrite(new Event { Progress = progress });
            }
        }
    }

    public override void Digest(string text)
    {
        lock (gate)
        {
            digest.Add(text.TrimEnd('\n'));
        }
    }

    public override void Send(Event item)
    {
        foreach (var piece in EventSplitter.Split(item))
        {
            Cancellation.ThrowIfCancellationRequested();
            if (!events.TryWrite(piece))
            {
                events.WriteAsync(piece, Cancellation).AsTask().GetAwaiter().GetResult();
            }
        }
    }

    /// <summary>For the runner: sends what was held back until the tool returned, and gives every warning.</summary>
    public IEnumerable<Warning> Finish()
    {
        foreach (var output in files.Unwritten)
        {
            Warn(new Notice("output_not_written", $"This run had nothing to write to '{output.Name}'."));
        }

        foreach (var notice in UnlistedWarnings())
        {
            Send(new Event { Warning = ToWarning(notice) });
        }

        files.Stream(Send);
        if (digest.Count > 0)
        {
            Send(new Event { Digest = string.Join('\n', digest) });
        }

        return Warnings.Select(ToWarning);
    }

    private IEnumerable<Notice> UnlistedWarnings() => unlisted.Count == 0
        ? []
        : unlisted.Select(kind => new Notice(kind.Key, $"{kind.Value} more {kind.Key} warnings.", kind.Value));

    private static Warning ToWarning(Notice notice) =>
        new() { Code = notice.Code, Message = notice.Message, Count = notice.Count };
}
