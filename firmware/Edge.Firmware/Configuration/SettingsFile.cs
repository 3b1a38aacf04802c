using Edge.Firmware.Board;
using Edge.Protocol;

namespace Edge.Firmware.Configuration;

/// <summary>The settings as a file: a version line, lines of <c>key=value</c>, and a checksum line.</summary>
internal static class SettingsFile
{
    private const string Kind = "edge-settings ";
    private const string Header = Kind + "1";
    private const string SumKey = "sum=";

    /// <summary>The file's bytes, for settings that have no <see cref="Settings.Problem"/>.</summary>
    public static byte[] Write(Settings settings)
    {
        var text = Header + "\n"
            + Line("stamp", settings.Stamp.ToString())
            + Line("box", settings.BoxName)
            + Line("pins", NameOf(settings.Pins))
            + Line("adcMillivolts", NumberList.Format(settings.AdcMillivolts))
            + Line("flowZeroPpm", settings.FlowZeroPpm.ToString())
            + Line("flowIn", NumberList.Format(settings.FlowIn))
            + Line("flowOut", NumberList.Format(settings.FlowOut))
            + Line("brokerHost", settings.BrokerHost)
            + Line("brokerPort", settings.BrokerPort.ToString())
            + Line("brokerUser", settings.BrokerUser)
            + Line("brokerPassword", settings.BrokerPassword);
        foreach (var line in settings.BrokerCertificate.Split('\n'))
        {
            text += Line("brokerCertificate", line);
        }

        text += SumLine(Ascii.BytesOf(text), text.Length);
        return Ascii.BytesOf(text);
    }

    /// <summary>The settings in a file. A damaged file gives the defaults, never a part of itself, and a <paramref name="problem"/>.</summary>
    public static Settings Read(byte[] file, out string problem)
    {
        var settings = new Settings();
        problem = Fill(settings, file) ?? settings.Problem();
        return problem == null ? settings : new Settings();
    }

    public static string NameOf(PinProfile pins) => pins switch
    {
        PinProfile.Esp32S3 => "esp32-s3",
        PinProfile.Esp32 => "esp32",
        _ => "auto",
    };

    private static PinProfile PinsNamed(string name)
    {
        if (name == NameOf(PinProfile.Esp32S3))
        {
            return PinProfile.Esp32S3;
        }

        return name == NameOf(PinProfile.Esp32) ? PinProfile.Esp32 : PinProfile.Auto;
    }

    private static string Fill(Settings settings, byte[] file)
    {
        var text = TextOf(file);
        if (text == null || text.Length < Kind.Length || text.Substring(0, Kind.Length) != Kind)
        {
            return "not a settings file";
        }

        var lines = text.Split('\n');
        if (lines[0] != Header)
        {
            return "unknown version or line ending";
        }

        var sumLine = lines.Length < 3 ? "" : lines[lines.Length - 2] + "\n";
        if (lines[lines.Length - 1].Length > 0 || sumLine != SumLine(file, file.Length - sumLine.Length))
        {
            return "wrong checksum";
        }

        for (var i = 1; i < lines.Length - 2; i++)
        {
            var equals = lines[i].IndexOf('=');
            if (equals < 0 || !Set(settings, lines[i].Substring(0, equals), lines[i].Substring(equals + 1)))
            {
                return "line " + (i + 1).ToString() + " is not understood";
            }
        }

        return null;
    }

    private static bool Set(Settings settings, string key, string value)
    {
        if (key == "box")
        {
            settings.BoxName = value;
            return true;
        }

        if (key == "pins")
        {
            settings.Pins = PinsNamed(value);
            return value == NameOf(settings.Pins);
        }

        return SetBrokerText(settings, key, value) || SetNumbers(settings, key, NumberList.Parse(value));
    }

    private static bool SetBrokerText(Settings settings, string key, string value)
    {
        if (key == "brokerHost")
        {
            settings.BrokerHost = value;
        }
        else if (key == "brokerUser")
        {
            settings.BrokerUser = value;
        }
        else if (key == "brokerPassword")
        {
            settings.BrokerPassword = value;
        }
        else if (key == "brokerCertificate")
        {
            settings.BrokerCertificate += value + "\n";
        }
        else
        {
            return false;
        }

        return true;
    }

    private static bool SetNumbers(Settings settings, string key, int[] numbers)
    {
        var single = numbers != null && numbers.Length == 1;
        if (key == "adcMillivolts")
        {
            settings.AdcMillivolts = numbers;
        }
        else if (key == "flowIn")
        {
            settings.FlowIn = numbers;
        }
        else if (key == "flowOut")
        {
            settings.FlowOut = numbers;
        }
        else if (key == "flowZeroPpm" && single)
        {
            settings.FlowZeroPpm = numbers[0];
        }
        else if (key == "stamp" && single)
        {
            settings.Stamp = numbers[0];
        }
        else if (key == "brokerPort" && single)
        {
            settings.BrokerPort = numbers[0];
        }
        else
        {
            return false;
        }

        return numbers != null;
    }

    private static string Line(string key, string value) => value.Length == 0 ? "" : key + "=" + value + "\n";

    /// <summary>The line that holds the Adler-32 of the bytes before it.</summary>
    private static string SumLine(byte[] file, int count)
    {
        var checksum = new Adler32();
        checksum.Add(file, 0, count);
        return SumKey + checksum.High.ToString("X4") + checksum.Low.ToString("X4") + "\n";
    }

    /// <summary>Null unless the file is short ASCII text.</summary>
    private static string TextOf(byte[] file)
    {
        if (file.Length > Adler32.MostBytes)
        {
            return null;
        }

        var characters = new char[file.Length];
        for (var i = 0; i < file.Length; i++)
        {
            if (file[i] == 0 || file[i] > '~')
            {
                return null;
            }

            characters[i] = (char)file[i];
        }

        return new string(characters);
    }
}
