using System.Runtime.InteropServices;
using GeoKrig.Server.Calls;

namespace GeoKrig.Cli;

/// <summary>
/// Removes the temporary files when a signal arrives, and ends the process without waiting for the work to notice.
/// Ctrl-C is left to end it by itself, so that a shell loop around the command stops too.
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
        if (signal.Signal != PosixSignal.SIGINT)
        {
            // Dying of these would leave the runtime's own diagnostic sockets in the temporary folder.
            Environment.Exit(signal.Signal == PosixSignal.SIGTERM ? 128 + 15 : 128 + 1);
        }
    }
}
