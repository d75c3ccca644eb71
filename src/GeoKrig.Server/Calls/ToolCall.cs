using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Threading.Channels;
using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;

namespace GeoKrig.Server.Calls;

/// <summary>What a tool has of its call while it runs. Any thread may use any member.</summary>
internal sealed class ToolCall(
    CallFiles files, ChannelWriter<Event> events, Func<string> commandLine, Admission limits,
    CancellationToken cancellation)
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

    /// <summary>Fires when the client cancels, disconnects or passes its deadline.</summary>
    public CancellationToken Cancellation => cancellation;

    public Admission Limits => limits;

    /// <summary>A folder for scratch files, made on first use and removed however the call ends.</summary>
    public string TempFolder => files.TempFolder;

    /// <summary>The console command that repeats the request.</summary>
    public string CommandLine => commandLine();

    /// <summary>The warnings so far.</summary>
    public IReadOnlyList<Notice> Warnings
    {
        get
        {
            lock (gate)
            {
                return [.. warnings, .. UnlistedWarnings()];
            }
        }
    }

    /// <summary>Where to read one of the request's files.</summary>
    public LocalFile Input(InputFile file) => files[file];

    /// <summary>The same for a parameter that takes folders too: the file, or the folder's files.</summary>
    public IReadOnlyList<LocalFile> Inputs(InputFile file) => files.AllOf(file);

    /// <summary>Where one of the request's outputs goes; null for an optional one that it does not ask for.</summary>
    [return: NotNullIfNotNull(nameof(output))]
    public OutputTarget? Output(Output? output) => output is null ? null : files[output];

    /// <summary>Tells the user now, and again in the summary. An exact repeat is passed over.</summary>
    public void Warn(Notice notice)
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

    public void WarnOfEach(IEnumerable<Notice> notices)
    {
        foreach (var notice in notices)
        {
            Warn(notice);
        }
    }

    /// <summary>Reports how much of a stage is done, from 0 to 1. It never waits, and throws once cancelled.</summary>
    public void Progress(string stage, double fraction)
    {
        cancellation.ThrowIfCancellationRequested();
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

    /// <summary>Adds lines to the summary in words, which is sent once the call has succeeded.</summary>
    public void Digest(string text)
    {
        lock (gate)
        {
            digest.Add(text.TrimEnd('\n'));
        }
    }

    /// <summary>
    /// Queues an event, waiting while the client is behind. Large tiles and runs of rows are split. The event must
    /// not change afterwards.
    /// </summary>
    public void Send(Event item)
    {
        foreach (var piece in EventSplitter.Split(item))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!events.TryWrite(piece))
            {
                events.WriteAsync(piece, cancellation).AsTask().GetAwaiter().GetResult();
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
