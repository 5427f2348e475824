namespace Shoal.Hosting.Stores;

/// <summary>A small write can succeed on a disk that is as good as full, so room is tried with a larger one.</summary>
internal static class DiskRoom
{
    /// <summary>Enough for a typical run's outputs.</summary>
    private const int TrialBytes = 4 * 1024 * 1024;

    /// <summary>In a file of its own, since a store would keep the space that the trial took.</summary>
    public static bool IsBeside(string storePath)
    {
        try
        {
            using var trial = File.Create(Path.ChangeExtension(storePath, "trial"), 0, FileOptions.DeleteOnClose);
            trial.Write(new byte[TrialBytes]);
            trial.Flush(flushToDisk: true);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // A limit on the size of files comes as an ArgumentException.
            return false;
        }
    }
}
