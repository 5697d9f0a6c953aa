using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains;

/// <summary>Reads one participant's responses from a table, a MAT or .npy file, or a NIfTI series.</summary>
internal static class ResponseReader
{
    private const long LargeHeapBytes = 100 << 20;

    public static RawResponses Read(ResponseSource source)
    {
        // The last participant's doubles are garbage by now. Left alone, the collector lets them double the peak.
        if (GC.GetTotalMemory(forceFullCollection: false) > LargeHeapBytes)
        {
            GC.Collect();
        }

        var warnings = new List<string>();
        source = source with { Options = source.Options with { Warn = warnings.Add } };
        var extension = ByteInput.Extension(source.Path);
        if (source.MaskFile is not null && extension != ".nii")
        {
            warnings.Add($"a mask applies to NIfTI images only, so all of {Path.GetFileName(source.Path)} is used.");
        }

        var raw = extension switch
        {
            ".nii" => NiftiResponses.Read(source),
            ".hdr" or ".img" =>
                throw new InputException($"{source.Path} is half of an image pair. Save the pair as one .nii file."),
            ".npy" => MatrixResponses.Read(source, NpyFile.Read(source.Path).AsMatrix(), file: null),
            ".mat" => ReadMat(source),
            _ => TableResponses.Read(source),
        };
        return raw with
        {
            Stimuli = [.. raw.Stimuli.Select(Names.Clean)],
            Categories = raw.Categories?.Select(Names.Clean).ToArray(),
            Files = [.. raw.Files.Prepend(source.Path).Distinct()],
            Warnings = [.. warnings.Concat(raw.Warnings).Distinct()],
        };
    }

    /// <summary>The participant that a file stands for: its name without extensions.</summary>
    public static string Stem(string path) => ByteInput.Stem(path);

    private static RawResponses ReadMat(ResponseSource source)
    {
        using var file = MatFile.Open(source.Path);
        var variable = source.Variable;
        if (MitchellLayout.Matches(file) && (variable is null or "data" || !file.Contains(variable)))
        {
            return MitchellLayout.Read(file);
        }

        variable ??= file.Variables.Where(candidate => candidate.IsMatrix).ToList() switch
        {
            [var only] => only.Name,
            [] when file.Variables is [{ Kind: MatKind.Unusable } only] => only.Name,
            _ => throw new InputException(
                $"{source.Path}: name the matrix of responses with --response-variable NAME, or STRUCT.FIELD. {file.Listing()}"),
        };
        return MatrixResponses.Read(source, file.Read(variable).AsMatrix(), file);
    }
}
