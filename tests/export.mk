test-export_step test-export_hard_parts test-export_failures: step-probe
