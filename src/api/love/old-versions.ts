// Games for LÖVE 0.10 and older stop where version 11 changed a function.
import type { ErrorReport } from '../../base/error-report';
import type { Value } from '../../lua';

/** What such a game's error names: the functions and settings that went, and arguments that became required. */
const SIGNS = new RegExp(
  `field '(${`screen drawq quad triangle setCaption getCaption setColorMode setDefaultImageFilter setPointStyle setLine
    setPoint setPixelEffect newPixelEffect newFramebuffer setRenderTarget newScreenshot newStencil setStencil
    setInvertedStencil isSupported hasCanvasFormat getMaxImageSize getMaxPointSize getSystemLimit checkMode
    toggleFullscreen getModes isCreated getPixelScale getMicroTime enumerate mkdir setGrab getNumJoysticks
    getNumSources rewind resume`
    .split(/\s+/)
    .join(
      '|',
    )})'|method '(isStopped|isPaused|isStatic|rewind|resume|addq|setq|bind|getImageData|refresh|sendInt)'` +
    "|#2 to 'newSource'|Invalid key constant: ' '|love\\.(graphics\\.setMode|window\\.get(Width|Height|Dimensions))",
);

/** `version` is what conf.lua says. */
export function withVersionHint(report: ErrorReport, version: Value): ErrorReport {
  const isOld = typeof version === 'string' && version.startsWith('0.');
  const isCallOfLove = /love\.|\.screen\b|method/.test(`${report.source?.text} ${report.message}`);
  if (!isOld && !(isCallOfLove && SIGNS.test(`${report.message}\n${report.source?.text}`))) return report;
  const written = isOld ? `is written for LÖVE ${version}` : 'seems to be written for LÖVE 0.10 or older';
  return {
    ...report,
    message: `${report.message}\nThis game ${written}, which is the likely cause: Vblank runs games for LÖVE 11.`,
  };
}
