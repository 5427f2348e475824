using Shoal.EndToEnd.Tests;

[assembly: AssemblyFixture(typeof(ChildProcesses))]

namespace Shoal.EndToEnd.Tests;

/// <summary>Runtime settings that make the tests' dozens of short-lived servers cheaper to start.</summary>
public sealed class ChildProcesses
{
    public ChildProcesses()
    {
        Environment.SetEnvironmentVariable("DOTNET_EnableWriteXorExecute", "0");
        Environment.SetEnvironmentVariable("DOTNET_ThreadPool_UnfairSemaphoreSpinLimit", "0");
    }
}
