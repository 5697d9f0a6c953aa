using NeuroBasis.Evaluation;

namespace NeuroBasis.Cli.Running;

/// <summary>For commands whose <c>--out</c> is one file.</summary>
internal static class OutputFile
{
    /// <summary>Refuses a name that would cost the user a file.</summary>
    public static void Check(string path, bool overwrite, string[] inputs)
    {
        var fault = string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || Path.EndsInDirectorySeparator(path)
                ? "--out needs a file's name, such as table.csv."
            : inputs.Any(input => input.Length > 0 && Path.GetFullPath(input) == Path.GetFullPath(path))
                ? $"--out {path} is one of the inputs. Choose another name."
            : File.Exists(path) && !overwrite ? $"{path} exists. Choose another name, or add --overwrite."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
