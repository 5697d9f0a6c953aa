using System.Text;
using NeuroBasis.Evaluation;
using Parquet;

namespace NeuroBasis.Data.Tests.Tables;

/// <summary>Seeded damage must end in a table or an input error, without a large allocation.</summary>
public class DamagedTableTests : TableFiles
{
    private const int Mutants = 300;
    private const long MostAllocatedBytes = 64 << 20;

    [Fact]
    public void Damaged_gzip_never_gives_other_numbers() =>
        Survives(Gzipped(Encoding.ASCII.GetBytes("word,eat,run\ncat,1,2\ndog,3,4\ncow,5,6\n")), isChecksummed: true);

    [FactNeeding(Locations.PythonVariable)]
    public void A_damaged_workbook_never_gives_other_numbers()
    {
        ChildProcess.Python(
            """
            import sys, openpyxl
            book = openpyxl.Workbook()
            for row in [['word', *'abcdefgh'], ['cat', *range(100, 108)], ['dog', *range(200, 208)]]: book.active.append(row)
            book.save(sys.argv[1])
            """,
            Folder["book.xlsx"]);
        Survives(File.ReadAllBytes(Folder["book.xlsx"]), isChecksummed: true);
    }

    [Fact]
    public void Damaged_word2vec_is_survived() =>
        Survives(VectorFileTests.Word2Vec(true, ("cat", [0.1f, -0.2f, 0.3f]), ("dog", [1, 2, 3])), isChecksummed: false);

    [Theory]
    [InlineData(CompressionMethod.None)]
    [InlineData(CompressionMethod.Snappy)]
    public async Task Damaged_parquet_is_survived(CompressionMethod compression) =>
        Survives(await BinaryTableTests.Parquet(compression), isChecksummed: false);

    private static byte[] Mutant(byte[] original, Random random)
    {
        var content = original.ToArray();
        var place = random.Next(content.Length - 5);
        switch (random.Next(4))
        {
            case 0:
                return content[..place];
            case 1:
                content[place] ^= (byte)(1 << random.Next(8));
                break;
            case 2:
                random.NextBytes(content.AsSpan(place, 4));
                break;
            default:
                // A huge size, whether it is read as a plain or a variable-length integer.
                new byte[] { 0xFE, 0xFF, 0xFF, 0xFF, 0x03 }.CopyTo(content, place);
                break;
        }

        return content;
    }

    private void Survives(byte[] original, bool isChecksummed)
    {
        var wanted = Wanting("cat", "dog");
        var expected = Read(original, wanted);
        var (random, refused) = (new Random(1), 0);
        for (var mutant = 0; mutant < Mutants; mutant++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                var table = Read(Mutant(original, random), wanted);
                Assert.True(!isChecksummed || table == expected, $"Mutant {mutant} was read as {table}");
            }
            catch (InputException error)
            {
                Assert.IsNotType<OutOfMemoryException>(error.InnerException);
                refused++;
            }

            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(allocated < MostAllocatedBytes, $"Mutant {mutant} allocated {allocated} bytes.");
        }

        Assert.InRange(refused, Mutants / 4, Mutants);
    }
}
