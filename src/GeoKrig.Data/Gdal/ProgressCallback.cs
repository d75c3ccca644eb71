namespace GeoKrig.Data.Gdal;

/// <summary>Lets a token stop a long call into GDAL, through its progress callback.</summary>
internal sealed unsafe class ProgressCallback(CancellationToken token) : IDisposable
{
    private GCHandle handle = GCHandle.Alloc(token);

    public static delegate* unmanaged<double, nint, nint, int> Function => &ShouldGoOn;

    public nint State => GCHandle.ToIntPtr(handle);

    public void Dispose() => handle.Free();

    [UnmanagedCallersOnly]
    private static int ShouldGoOn(double fraction, nint message, nint state) =>
        GCHandle.FromIntPtr(state).Target is CancellationToken { IsCancellationRequested: true } ? 0 : 1;
}
