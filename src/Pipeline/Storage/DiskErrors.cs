namespace NeuroBasis.Pipeline.Storage;

internal static class DiskErrors
{
    // ENOSPC, EDQUOT on Linux and on macOS, and Windows's two codes for a full disk.
    private static readonly int[] NoRoom = [28, 122, 69, unchecked((int)0x80070070), unchecked((int)0x80070027)];

    public static bool IsFull(Exception error) => error is IOException && NoRoom.Contains(error.HResult);
}
