"""Why a fact or a finding holds, and why a rule did not fire. Private."""
