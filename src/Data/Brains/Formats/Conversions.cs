using NeuroBasis.Data.Output;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Formats;

/// <summary>The formats that are not read, each with a command that converts it.</summary>
internal static class Conversions
{
    public static bool IsNeeded(string path) => ByteInput.Extension(path) is ".head" or ".brik" or ".mgh" or ".mgz" or ".annot"
        or ".pkl" or ".pickle" || (!File.Exists(path) && File.Exists(path.TrimEnd('.') + ".HEAD"));

    public static InputException Refusal(string path)
    {
        var stem = Path.Combine(Path.GetDirectoryName(path) ?? "", ByteInput.Stem(path));
        var isSurface = Path.GetFileName(path) is ['l' or 'r', 'h', '.', ..];
        var (format, command) = ByteInput.Extension(path) switch
        {
            ".mgh" or ".mgz" => ("an MGH file", Shell.Join(["mri_convert", path, stem + (isSurface ? ".func.gii" : ".nii.gz")])),
            ".annot" =>
                ("a FreeSurfer annotation", Shell.Join(["mris_convert", "--annot", path, "SURFACE", stem + ".label.gii"])),
            ".npy" or ".pkl" or ".pickle" => ("pickled Python objects, which can run code", Unpickling(path, stem + ".npz")),
            _ => ("an AFNI data set", Shell.Join(["3dAFNItoNIFTI", "-prefix", WithoutView(stem) + ".nii.gz", path])),
        };
        return new InputException($"{path} is {format}, and is not read. Convert it with: {command}");
    }

    private static string WithoutView(string stem) =>
        stem.EndsWith("+tlrc", StringComparison.Ordinal) || stem.EndsWith("+orig", StringComparison.Ordinal) ? stem[..^5] : stem;

    // A pickled dictionary, such as GLMsingle's, keeps its entries' names. Any other array is called betas.
    private static string Unpickling(string path, string target) =>
        "python -c \"import sys, numpy as np; x = np.asarray(np.load(sys.argv[1], allow_pickle=True)); " +
        "d = x.item() if x.ndim == 0 else {'betas': x.tolist()}; " +
        "np.savez(sys.argv[2], **{k: v for k, v in d.items() if k in ('betasmd', 'betas', 'stimorder', 'numtrialrun') " +
        $"or isinstance(v, np.ndarray)}})\" {Shell.Join([path, target])}";
}
