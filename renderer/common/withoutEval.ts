/** Imported before any schema is made: zod would otherwise probe for `eval`, which the security policy reports. */
import { z } from 'zod';

z.config({ jitless: true });
