using Edge.Firmware.Board;
using Edge.Firmware.Configuration;

namespace Edge.Firmware.Diagnostics;

/// <summary>What the box learns as it starts: its settings, its chip, its speed and the outcome of its self-test.</summary>
internal sealed class PowerOnFacts
{
    public readonly Settings Settings;

    /// <summary>Null unless the settings file is damaged.</summary>
    public readonly string SettingsProblem;

    /// <summary>The word for it in <c>hello</c>: loaded, default or damaged.</summary>
    public readonly string SettingsState;

    public readonly PinProfile Chip;
    public readonly int Digest;
    public readonly BoardSpeed Speed;

    public PowerOnFacts(IBoard board)
    {
        byte[] file = board.ReadSettings();
        if (file == null)
        {
            Settings = new Settings();
            SettingsState = "default";
        }
        else
        {
            Settings = SettingsFile.Read(file, out SettingsProblem);
            SettingsState = SettingsProblem == null ? "loaded" : "damaged";
        }

        Chip = board.Open(Settings.Pins);
        board.Pins.SetLed(true);
        Digest = new SelfTest().Digest;
        Speed = new BoardSpeed(board.Clock, board.Adc);
    }

    public bool SelfTestPassed => Digest == SelfTest.DesktopDigest;
}
