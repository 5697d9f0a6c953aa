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

/// <summary>A MATLAB file of level 5 or version 7.3. A variable is read only when it is asked for.</summary>
internal abstract class MatFile(string path, FileStream file) : IDisposable
{
    protected const int HeaderBytes = 128;

    public string Path => path;

    public abstract IReadOnlyList<MatVariable> Variables { get; }

    protected FileStream File => file;

    public static MatFile Open(string path)
    {
        var file = ByteInput.OpenStored(path);
        try
        {
            return BinaryFile.Guard(path, () => Recognise(path, file));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public bool Contains(string name) => Variables.Any(variable => variable.Name == name);

    /// <summary>Reads a variable, or with "results.betas" a field of a struct.</summary>
    public ArrayValue Read(string name)
    {
        var parts = Contains(name) ? [name] : name.Split('.');
        if (!Contains(parts[0]))
        {
            throw new InputException($"{path} has no variable '{parts[0]}'. {Listing()}");
        }

        var place = $"{path}, variable '{parts[0]}'";
        var value = BinaryFile.Guard(place, () => ReadVariable(parts[0], place));
        foreach (var field in parts.Skip(1))
        {
            var elements = value.AsStruct().Field(field);
            value = elements is [var only] ? only : new CellArray(place, [elements.Count, 1], elements);
        }

        return value;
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

    protected abstract ArrayValue ReadVariable(string name, string place);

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
