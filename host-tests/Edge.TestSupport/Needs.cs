using System.Diagnostics.CodeAnalysis;
using Xunit;

namespace Edge.TestSupport;

/// <summary>What a test needs from outside the checkout. Its absence skips the test, or fails it where CI=true.</summary>
internal static class Needs
{
    /// <summary>
    /// The full path of a listed file, folder or WFDB record under EDGE_DATA. With no recordings at all the test is
    /// skipped even where CI=true, as they are no part of a clone.
    /// </summary>
    public static string Data(string name)
    {
        var files = ReferenceFiles.Named(name).ToList();
        Assert.True(files.Count > 0, $"{name} is not in {ReferenceFiles.ListPath}.");

        // .ci/run-tests knows this reason by its first words.
        Assert.SkipUnless(ReferenceFiles.All.Any(file => File.Exists(file.FullPath)), $"No reference recordings are in {ReferenceFiles.Root}; point EDGE_DATA at them.");
        if (files.Find(file => !File.Exists(file.FullPath)) is { } absent)
        {
            Absent($"{absent.FullPath} is absent; {ReferenceFiles.ListPath} gives its source.");
        }

        return Path.GetFullPath(name, ReferenceFiles.Root);
    }

    /// <summary>The full paths of the ten ventilated patients' flow.</summary>
    public static string[] VentilatorRecordings() => [.. Enumerable.Range(1, 10).Select(patient => Data($"ventilator/vent{patient:00}.csv"))];

    /// <summary>The full path of the first of these programs that is installed.</summary>
    public static string Program(params string[] names)
    {
        string[] folders = [.. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator), "/usr/sbin"];
        var path = names
            .SelectMany(name => folders.Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)))
            .FirstOrDefault(File.Exists);
        if (path is null)
        {
            Absent($"{names[0]} is not installed.");
        }

        return path;
    }

    /// <summary>The path of a Python that can import these modules: the system's, or else the one on PATH.</summary>
    public static string Python(params string[] modules)
    {
        var path = new[] { "/usr/bin/python3", Program("python3") }
            .Where(File.Exists)
            .FirstOrDefault(python => Command.Run(python, ["-c", "import " + string.Join(", ", ["sys", .. modules])]).ExitCode == 0);
        if (path is null)
        {
            Absent($"No Python here has {string.Join(", ", modules)}.");
        }

        return path;
    }

    [DoesNotReturn]
    public static void Absent(string reason)
    {
        if (Environment.GetEnvironmentVariable("CI") == "true")
        {
            Assert.Fail(reason);
        }

        Assert.Skip(reason);
    }
}
