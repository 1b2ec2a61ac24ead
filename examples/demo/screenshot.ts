// Takes the README's picture of the dashboard, a minute into an incident. It needs Chromium, or CHROMIUM set to a browser.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { startEstate } from './estate';

async function main(): Promise<void> {
  await using estate = await startEstate();
  await sleep(30_000);
  estate.setFaults({ 'catalog-2': 'slow' });
  await sleep(14_000);
  estate.setFaults({ 'catalog-2': 'slow', payments: 'down' });
  await sleep(16_000);
  await using browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
  const page = await browser.newPage({ viewport: { width: 1240, height: 900 } });
  await page.goto(estate.url);
  // The picture is no place for this machine's name.
  await page.evaluate("document.getElementById('process').style.visibility = 'hidden'");
  await page.screenshot({ path: join(__dirname, '..', '..', 'docs', 'dashboard.png') });
}

main().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
