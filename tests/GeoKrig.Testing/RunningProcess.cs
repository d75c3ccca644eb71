using System.Diagnostics;

namespace GeoKrig.Testing;

/// <summary>A child process with captured output, which is killed when disposed.</summary>
public sealed class RunningProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process process;
    private readonly Task<string> stderr;
    private volatile string stderrSoFar = "";

    public RunningProcess(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        process = Process.Start(start)!;
        stderr = OnOwnThread(ReadStderr);
    }

    public StreamWriter Stdin => process.StandardInput;

    /// <summary>What it has written to stderr so far.</summary>
    public string Stderr => stderrSoFar;

    /// <summary>The most memory that it has held.</summary>
    public long PeakBytes
    {
        get
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
    }

    public void CloseStdin() => Stdin.Close();

    /// <summary>The next line of stdout.</summary>
    public string ReadLine() => Await(OnOwnThread(process.StandardOutput.ReadLine))
        ?? throw new InvalidOperationException($"The process ended: {Await(stderr)}");

    /// <summary>Sends a signal by its name, such as <c>TERM</c>.</summary>
    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s {name} {process.Id}"]);
        kill.WaitForExit();
    }

    /// <summary>Waits for the end.</summary>
    public Outcome Finish()
    {
        var stdout = Await(OnOwnThread(process.StandardOutput.ReadToEnd));
        return process.WaitForExit(Patience)
            ? new Outcome(process.ExitCode, stdout, Await(stderr))
            : throw new TimeoutException("The process did not end.");
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    private string ReadStderr()
    {
        var buffer = new char[1 << 16];
        while (process.StandardError.Read(buffer) is > 0 and var read)
        {
            stderrSoFar += new string(buffer, 0, read);
        }

        return stderrSoFar;
    }

    // Tests block on these, which would starve the thread pool.
    private static Task<T> OnOwnThread<T>(Func<T> read) => Task.Factory.StartNew(read, TaskCreationOptions.LongRunning);

    private static T Await<T>(Task<T> task) =>
        task.Wait(Patience) ? task.Result : throw new TimeoutException("The process fell silent.");
}
