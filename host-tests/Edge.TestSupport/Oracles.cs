using System.Globalization;
using System.Security.Cryptography;
using Xunit;

namespace Edge.TestSupport;

/// <summary>The oracle's WIN and rate for a window of the ventilator recording named <paramref name="Record"/>.</summary>
internal sealed record OracleWindow(string Record, int StartS, double Win, double RateBpm);

/// <summary>The independent implementations in host-tests/oracles.</summary>
internal static class Oracles
{
    private const int LimitSeconds = 900;

    public static string Folder { get; } = Repository.PathOf("host-tests/oracles");

    /// <summary>What a script prints, where it needs these modules.</summary>
    public static string Run(string script, IEnumerable<string> arguments, params string[] modules)
    {
        var result = Command.Run(Needs.Python(modules), ["-B", Path.Combine(Folder, script), .. arguments], limitSeconds: LimitSeconds);
        Assert.True(result.ExitCode == 0, $"{script} failed: {result.Error}");
        return result.Output;
    }

    /// <summary>
    /// The path of win_table.py's table for the ten patients. It takes about 20 s and several test programs read it, so it is
    /// kept in artifacts/ under a checksum of the scripts and the recordings.
    /// </summary>
    public static string WinTable()
    {
        var recordings = Needs.VentilatorRecordings();
        var inputs = Directory.GetFiles(Folder, "*.py").Order(StringComparer.Ordinal).Concat(recordings);
        var checksum = Convert.ToHexStringLower(SHA256.HashData([.. inputs.SelectMany(path => SHA256.HashData(File.ReadAllBytes(path)))]));
        var table = Path.Combine(Directory.CreateDirectory(Repository.PathOf("artifacts/oracles")).FullName, checksum + ".csv");
        using var turn = WaitForTurn(table + ".lock");
        if (!File.Exists(table))
        {
            File.WriteAllText(table + ".part", Run("win_table.py", recordings, "numpy"));
            File.Move(table + ".part", table);
        }

        return table;
    }

    public static IReadOnlyList<OracleWindow> Windows() =>
    [
        .. File.ReadLines(WinTable()).Skip(1)
            .Select(line => line.Split(','))
            .Select(fields => new OracleWindow(fields[0], (int)Number(fields[1]), Number(fields[2]), Number(fields[4]))),
    ];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    // The system frees the file when its holder ends, however it ends.
    private static FileStream WaitForTurn(string path)
    {
        for (var waitedS = 0; ; waitedS++)
        {
            try
            {
                return File.Open(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (waitedS < LimitSeconds)
            {
                Thread.Sleep(TimeSpan.FromSeconds(1));
            }
        }
    }
}
