namespace NeuroBasis.Testing;

/// <summary>Where the checkout and the optional outside files are.</summary>
internal static class Locations
{
    public const string SharedVariable = "NEUROBASIS_SHARED";
    public const string DataVariable = "NEUROBASIS_TEST_DATA";
    public const string PythonVariable = "NEUROBASIS_PYTHON";

    public static string InRepository(string path)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "NeuroBasis.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run outside a checkout.");
        }

        return Path.Combine(folder.FullName, path);
    }

    /// <summary>A file among the third-party data and sample files.</summary>
    public static string InShared(string path) => Path.Combine(Required(SharedVariable), path);

    /// <summary>A download cache that holds the real data.</summary>
    public static string RealData => Required(DataVariable);

    /// <summary>A Python with numpy, scipy, h5py, nibabel, openpyxl and scikit-learn.</summary>
    public static string Python => Required(PythonVariable);

    public static string Required(string variable) =>
        Environment.GetEnvironmentVariable(variable) ?? throw new InvalidOperationException($"{variable} is not set.");

    public static string? SkipReason(string[] variables) =>
        variables.FirstOrDefault(variable => string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable))) is { } missing
            ? $"Needs {missing}; see docs/contributing.md."
            : null;
}
