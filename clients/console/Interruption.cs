using System.Runtime.InteropServices;
using GeoKrig.Server.Calls;

namespace GeoKrig.Cli;

/// <summary>
/// Removes the temporary files when a signal arrives, and then lets the signal end the process. It does not wait
/// for the work to notice, and a shell loop around the command stops too.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private static volatile bool hasHappened;

    private readonly PosixSignalRegistration[] registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, CleanUp),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, CleanUp),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, CleanUp),
    ];

    public static bool HasHappened => hasHappened;

    /// <summary>Keeps work that failed because its files vanished from ending the process before the signal.</summary>
    public static int AwaitEnd()
    {
        Thread.Sleep(TimeSpan.FromSeconds(5));
        return CommandFailure.Other;
    }

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private static void CleanUp(PosixSignalContext signal)
    {
        hasHappened = true;
        TempFolder.AbandonAll();
    }
}
