namespace GeoKrig.Testing;

/// <summary>A server whose one tool, <c>echo</c>, exists only to test the frame and its clients.</summary>
public sealed class ProbeServer() : RunningServer(Executable.Probe);
