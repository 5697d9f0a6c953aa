using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Arrays;

/// <summary>A MATLAB file of level 5 or version 7.3.</summary>
internal abstract class MatFile(string path, FileStream file) : ArrayFile(path, file)
{
    protected const int HeaderBytes = 128;

    public static MatFile Open(string path) => Open(path, file => Recognise(path, file));

    private static MatFile Recognise(string path, FileStream file)
    {
        const string SaveAgain = "Load it in MATLAB or Octave and save it again with save('name.mat', '-v7').";
        var header = new byte[HeaderBytes];
        var length = file.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false);
        return header.AsSpan(HeaderBytes - 4) switch
        {
            [0, 1, (byte)'I', (byte)'M'] => new Mat5File(path, file, isBigEndian: false),
            [1, 0, (byte)'M', (byte)'I'] => new Mat5File(path, file, isBigEndian: true),
            [0, 2, (byte)'I', (byte)'M'] or [2, 0, (byte)'M', (byte)'I'] => new Mat73File(path, file),
            _ when length == 0 => throw new InputException($"{path} is empty."),
            _ when header.AsSpan().StartsWith("MATLAB"u8) => throw BinaryFile.Damaged(path, "its header is cut short or wrong"),

            // A level 4 file starts with a small type code, where later levels have text.
            _ when header.AsSpan(0, 4).Count((byte)0) >= 2 =>
                throw new InputException($"{path} is a MAT level 4 file. {SaveAgain}"),
            _ when header[0] == '#' => throw new InputException($"{path} is in Octave's text format. {SaveAgain}"),
            _ => throw new InputException($"{path} is not a MAT file of level 5 or version 7.3. {SaveAgain}"),
        };
    }
}
