using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Arrays;

internal enum MatKind
{
    Numbers,
    Text,
    Cell,
    Struct,
    Unusable,
}

/// <summary>What is known of a variable without reading its content.</summary>
internal sealed record MatVariable(string Name, MatKind Kind, IReadOnlyList<int> Shape)
{
    /// <summary>Whether it holds numbers in at least two rows and two columns.</summary>
    public bool IsMatrix => Kind == MatKind.Numbers && Shape is [> 1, > 1];
}

/// <summary>A file of named arrays: MAT, HDF5 or .npz. A variable is read only when it is asked for.</summary>
internal abstract class ArrayFile(string path, FileStream file) : IDisposable
{
    public static readonly string[] Extensions = [".mat", ".npz", ".h5", ".hdf5", ".hdf", ".he5"];

    public string Path => path;

    public abstract IReadOnlyList<MatVariable> Variables { get; }

    protected FileStream File => file;

    public static bool HasExtension(string path) => Extensions.Contains(ByteInput.Extension(path));

    public static ArrayFile OpenByExtension(string path) => ByteInput.Extension(path) switch
    {
        ".mat" => MatFile.Open(path),
        ".npz" => Open(path, file => new NpzFile(path, file)),
        _ => Open(path, file => new Hdf5File(path, file)),
    };

    public bool Contains(string name) => Find(name) is not null;

    public MatVariable? Find(string name) => Variables.FirstOrDefault(variable => variable.Name == name);

    /// <summary>Reads a variable, or with "results.betas" a field of a struct.</summary>
    public ArrayValue Read(string name)
    {
        var parts = Contains(name) ? [name] : name.Split('.');
        if (!Contains(parts[0]))
        {
            throw new InputException($"{path} has no variable '{parts[0]}'. {Listing()}");
        }

        var place = PlaceOf(parts[0]);
        var value = BinaryFile.Guard(place, () => ReadVariable(parts[0], place));
        foreach (var field in parts.Skip(1))
        {
            var elements = value.AsStruct().Field(field);
            value = elements is [var only] ? only : new CellArray(place, [elements.Count, 1], elements);
        }

        return value;
    }

    /// <summary>A numeric variable, to be read after this file is closed. Fields and sparse matrices are read now.</summary>
    public StoredArray Stored(string name)
    {
        var place = PlaceOf(name);
        return Find(name) is { Kind: MatKind.Numbers } variable && !variable.Shape.Contains(0)
            && BinaryFile.Guard(place, () => InPlace(variable, place)) is { } array
            ? array with { Blocks = BinaryFile.GuardEach(place, Reopened(path, variable, place)) }
            : StoredArray.Holding(Read(name) is var value && value is NumericArray numbers ? numbers : value.AsMatrix());
    }

    /// <summary>A sentence that lists the variables, for messages.</summary>
    public string Listing()
    {
        const int Shown = 20;
        var entries = Variables.Take(Shown).Select(variable => variable.Kind == MatKind.Unusable
            ? $"{variable.Name} (unusable)"
            : $"{variable.Name} ({ArrayValue.Describe(variable.Shape)} {variable.Kind.ToString().ToLowerInvariant()})");
        var more = Variables.Count > Shown ? " and more" : "";
        return Variables.Count == 0 ? "It is empty." : $"It holds {string.Join(", ", entries)}{more}.";
    }

    public virtual void Dispose() => file.Dispose();

    protected static T Open<T>(string path, Func<FileStream, T> open)
    {
        var file = ByteInput.OpenStored(path);
        try
        {
            return BinaryFile.Guard(path, () => open(file));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    protected abstract ArrayValue ReadVariable(string name, string place);

    /// <summary>Checks that the file can hold the array, whose blocks need it open. Null if it has to be read whole.</summary>
    protected abstract StoredArray? InPlace(MatVariable variable, string place);

    private static IEnumerable<ReadOnlyMemory<double>> Reopened(string path, MatVariable variable, string place)
    {
        using var file = OpenByExtension(path);
        var array = file.Find(variable.Name) is { } again && again.Shape.SequenceEqual(variable.Shape)
            ? file.InPlace(again, place)
            : null;
        foreach (var block in array?.Blocks ?? throw BinaryFile.Changed(path))
        {
            yield return block;
        }
    }

    private string PlaceOf(string name) => $"{path}, variable '{name}'";
}
