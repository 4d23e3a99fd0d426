// node site_picture.js PAGE FILE.png: a picture of the site's page, down to the end of its first figure.
import { drawn, launchChromium, siteAddress } from "../web/site/chromium.js";

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1240, height: 1400 } });
await page.goto(siteAddress + process.argv[2]);
await drawn(page.locator("figure").first());
const { y = 0, height = 0 } = (await page.locator(".plate").first().boundingBox()) ?? {};
await page.screenshot({ path: process.argv[3], clip: { x: 0, y: 0, width: 1240, height: y + height + 8 } });
await browser.close();
